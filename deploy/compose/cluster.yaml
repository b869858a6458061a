# Two hubs on a log that three NATS servers keep. Run ./prepare first; see docs/install.md.
x-confined: &confined
  restart: unless-stopped
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  logging: { driver: local }

x-hub: &hub
  <<: *confined
  build: { context: ../.., dockerfile: deploy/Dockerfile }
  command:
    - --nats=nats://nats-1:4222,nats://nats-2:4222,nats://nats-3:4222
    - --nats-credentials=/etc/dispatchhub/nats.secret
  depends_on: [nats-1, nats-2, nats-3]
  networks: [default, log]
  stop_grace_period: 40s

x-nats: &nats
  <<: *confined
  image: nats:2.9-alpine
  command: [--config, /etc/nats/hubs.conf]
  networks: [log]

x-nats-secrets: &nats-secrets
  PASSWORD: ${NATS_PASSWORD:?run ./prepare first}
  ROUTE_PASSWORD: ${NATS_ROUTE_PASSWORD:?run ./prepare first}
  ROUTE_1: nats://route:${NATS_ROUTE_PASSWORD}@nats-1:6222
  ROUTE_2: nats://route:${NATS_ROUTE_PASSWORD}@nats-2:6222
  ROUTE_3: nats://route:${NATS_ROUTE_PASSWORD}@nats-3:6222

services:
  hub-1:
    <<: *hub
    ports: ["8443:8443", "8883:8883", "50051:50051"]
    volumes: ["./site/hub:/etc/dispatchhub:ro", "hub-1:/var/lib/dispatchhub"]
  hub-2:
    <<: *hub
    ports: ["8444:8443", "8884:8883", "50052:50051"]
    volumes: ["./site/hub:/etc/dispatchhub:ro", "hub-2:/var/lib/dispatchhub"]

  nats-1:
    <<: *nats
    environment: { <<: *nats-secrets, SERVER_NAME: nats-1 }
    volumes: ["./nats.conf:/etc/nats/hubs.conf:ro", "nats-1:/data"]
  nats-2:
    <<: *nats
    environment: { <<: *nats-secrets, SERVER_NAME: nats-2 }
    volumes: ["./nats.conf:/etc/nats/hubs.conf:ro", "nats-2:/data"]
  nats-3:
    <<: *nats
    environment: { <<: *nats-secrets, SERVER_NAME: nats-3 }
    volumes: ["./nats.conf:/etc/nats/hubs.conf:ro", "nats-3:/data"]

networks:
  log: { internal: true }

volumes:
  hub-1:
  hub-2:
  nats-1:
  nats-2:
  nats-3:
