"""Serves the slaves in the second argument (JSON) on the serial port in the first."""
import asyncio
import json
import sys

from pymodbus.datastore import ModbusServerContext, ModbusSlaveContext, ModbusSparseDataBlock
from pymodbus.server.async_io import ModbusSerialServer
from pymodbus.transaction import ModbusRtuFramer

TABLES = {"hr": "holding", "ir": "input", "co": "coil", "di": "discrete"}


def block(runs):
    values = {int(start) + i: value for start, run in runs.items() for i, value in enumerate(run)}
    return ModbusSparseDataBlock(values or {65535: 0})


async def main():
    slaves = {
        int(unit): ModbusSlaveContext(
            zero_mode=True, **{key: block(tables.get(name, {})) for key, name in TABLES.items()}
        )
        for unit, tables in json.loads(sys.argv[2]).items()
    }
    server = ModbusSerialServer(
        ModbusServerContext(slaves=slaves, single=False),
        ModbusRtuFramer,
        port=sys.argv[1],
        baudrate=19200,
        ignore_missing_slaves=True,
    )
    await server.start()
    print("serving", flush=True)
    await asyncio.Event().wait()


asyncio.run(main())
