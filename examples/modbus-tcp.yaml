# To try it with no hardware, run `./trunkline simulate examples/modbus-tcp.yaml` in another terminal.
agent: line-1
buses:
  - id: utilities
    protocol: modbus-tcp
    role: master
    link: tcp:127.0.0.1:5020
    scan: 1s
    devices:
      - id: cooling-water
        profile: flow-meter.yaml
        address: 1
      - id: oven-recorder
        type: logoscreen
        address: 20
