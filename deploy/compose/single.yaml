# One hub, with InfluxDB and Grafana. Run ./prepare first; see docs/install.md.
x-confined: &confined
  restart: unless-stopped
  security_opt: ["no-new-privileges:true"]
  logging: { driver: local }

services:
  hub:
    <<: *confined
    build: { context: ../.., dockerfile: deploy/Dockerfile }
    command: [--config, /etc/dispatchhub/links.json]
    ports: ["8443:8443", "8883:8883", "50051:50051"]
    volumes:
      - ./site/hub:/etc/dispatchhub:ro
      - hub:/var/lib/dispatchhub
    read_only: true
    tmpfs: [/tmp]
    cap_drop: [ALL]
    stop_grace_period: 40s

  # The hub does not wait for it: the export catches up from the journal.
  influxdb:
    <<: *confined
    image: influxdb:2.7
    environment:
      DOCKER_INFLUXDB_INIT_MODE: setup
      DOCKER_INFLUXDB_INIT_USERNAME: admin
      DOCKER_INFLUXDB_INIT_PASSWORD: ${INFLUX_PASSWORD:?run ./prepare first}
      DOCKER_INFLUXDB_INIT_ADMIN_TOKEN: ${INFLUX_TOKEN:?run ./prepare first}
      DOCKER_INFLUXDB_INIT_ORG: railway
      DOCKER_INFLUXDB_INIT_BUCKET: dispatchhub
      DOCKER_INFLUXDB_INIT_RETENTION: 52w
      INFLUXD_REPORTING_DISABLED: "true"
    volumes:
      - influxdb:/var/lib/influxdb2
      - influxdb-config:/etc/influxdb2

  # It has no TLS here, so it is published on loopback only.
  grafana:
    <<: *confined
    image: grafana/grafana:12.1.1
    ports: ["127.0.0.1:3000:3000"]
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?run ./prepare first}
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      INFLUX_URL: http://influxdb:8086
      INFLUX_ORG: railway
      INFLUX_BUCKET: dispatchhub
      INFLUX_TOKEN: ${INFLUX_TOKEN:?run ./prepare first}
    volumes:
      - ../grafana/provisioning:/etc/grafana/provisioning:ro
      - ../grafana/dashboards:/var/lib/grafana/dashboards:ro
      - grafana:/var/lib/grafana
    cap_drop: [ALL]

volumes:
  hub:
  influxdb:
  influxdb-config:
  grafana:
