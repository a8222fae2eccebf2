# A recorder and a flow meter on one RS-485 line that has no PLC. Beside a PLC, use `role: listen`.
agent: line-1
buses:
  - id: recorders
    protocol: modbus-rtu
    role: master
    link: serial:/dev/ttyUSB0
    baud: 19200
    devices:
      - id: oven-recorder
        type: logoscreen
        address: 20
        area: ovens
        labels: {line: "1"}
        points:
          input_1: {label: Zone 1, unit: °C, deadband: 0.2}
      - id: cooling-water
        profile: flow-meter.yaml
        address: 21
