# From the repository's root: docker build --file deploy/Dockerfile --tag dispatchhub .
FROM --platform=$BUILDPLATFORM node:22-bookworm-slim AS node

FROM --platform=$BUILDPLATFORM mcr.microsoft.com/dotnet/sdk:10.0 AS build
COPY --from=node /usr/local /opt/node
ENV PATH=/opt/node/bin:$PATH DOTNET_CLI_TELEMETRY_OPTOUT=1
WORKDIR /source
COPY . .
ARG TARGETARCH
RUN --mount=type=cache,target=/root/.nuget/packages --mount=type=cache,target=/root/.npm \
    runtime=linux-$(echo "$TARGETARCH" | sed s/amd64/x64/) \
    && bash deploy/publish "$runtime" \
    && mv "artifacts/$runtime/dispatchhub" /opt/dispatchhub

FROM mcr.microsoft.com/dotnet/runtime-deps:10.0
# curl is for health checks. A new volume takes its owner and mode from the folder that it covers.
RUN apt-get update \
    && apt-get install --yes --no-install-recommends curl \
    && rm -rf /var/lib/apt/lists/* \
    && install --directory --owner="$APP_UID" --group="$APP_UID" --mode=0700 /var/lib/dispatchhub
COPY --from=build /opt/dispatchhub /opt/dispatchhub
ENV PATH=/opt/dispatchhub:$PATH DOTNET_EnableDiagnostics=0
USER $APP_UID
VOLUME /var/lib/dispatchhub
EXPOSE 8443 8883 50051

# The certificate is for the hub's public name, and not for this address.
HEALTHCHECK --interval=15s --timeout=5s --start-period=60s \
    CMD ["curl", "--fail", "--silent", "--insecure", "--noproxy", "*", "https://127.0.0.1:8443/health/ready"]

# Flags given to the container are added to these.
ENTRYPOINT ["dispatchhub", "serve", "--railway", "/etc/dispatchhub/railway", "--data", "/var/lib/dispatchhub", \
    "--http", "0.0.0.0:8443", "--mqtt", "0.0.0.0:8883", "--grpc", "0.0.0.0:50051", \
    "--tls-cert", "/etc/dispatchhub/hub.pem", "--tls-key", "/etc/dispatchhub/hub.key"]
