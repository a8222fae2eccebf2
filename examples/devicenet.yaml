# To try it with no hardware, run `./trunkline simulate examples/devicenet.yaml` in another terminal.
agent: line-1
buses:
  - id: machines
    protocol: devicenet
    role: master    # for a bus with no PLC; beside one, use client or listen, and leave out `writes`
    link: socketcand:127.0.0.1:29536/can0
    baud: 500000
    scan: 100ms
    writes: all     # lets commands start the motor and the heaters; the default is none
    devices:
      - id: pump-1
        type: tesys-u
        address: 1
        options: {variant: sc-mu-r}
      - id: press-1
        type: digiclip
        address: 5
      - id: heaters
        type: remio
        address: 10
        options: {variant: 48-tpo}
