# To try it with no hardware, run `./trunkline simulate examples/profibus.yaml` in another terminal.
agent: line-1
buses:
  - id: heating
    protocol: profibus-dp
    role: master    # for a bus with no PLC; beside one, use listen, and leave out `writes`
    link: tcp:127.0.0.1:4003    # a serial device server; or serial:/dev/ttyUSB0
    baud: 187500
    scan: 100ms
    writes: all     # lets commands switch the heaters on; the default is none
    devices:
      - id: oven-zones
        type: remio
        address: 32
        options: {variant: 48-tpo}
      - id: oven-doors
        type: remio
        address: 33
        options: {variant: basic, invert_inputs: true}
