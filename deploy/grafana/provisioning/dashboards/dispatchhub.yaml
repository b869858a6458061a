# Mount deploy/grafana/provisioning at /etc/grafana/provisioning, and deploy/grafana/dashboards at the path below.
apiVersion: 1
providers:
  - name: DispatchHub
    type: file
    options:
      path: /var/lib/grafana/dashboards
