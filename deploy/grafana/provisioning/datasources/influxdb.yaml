# Grafana fills these in from its environment. The token needs only to read the bucket.
apiVersion: 1
datasources:
  - name: InfluxDB
    uid: dispatchhub-influxdb
    type: influxdb
    access: proxy
    url: $INFLUX_URL
    jsonData:
      version: Flux
      organization: $INFLUX_ORG
      defaultBucket: $INFLUX_BUCKET
    secureJsonData:
      token: $INFLUX_TOKEN
