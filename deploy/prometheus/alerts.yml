# Prometheus alert rules. They expect the hub to be scraped as the job "dispatchhub".
# docs/runbook.md says what to do about each.
groups:
  - name: dispatchhub
    rules:
      - alert: HubDown
        expr: up{job="dispatchhub"} == 0 or absent(up{job="dispatchhub"})
        for: 1m
        labels: { severity: critical }
        annotations: { summary: The hub does not answer. }

      - alert: JournalNotWritable
        expr: dispatchhub_journal_writable == 0
        for: 15s
        labels: { severity: critical }
        annotations: { summary: "The journal cannot be written, so no event is acknowledged." }

      # The wait outlasts the election of a leader. A single hub has no such metric.
      - alert: ClusterNotReady
        expr: dispatchhub_cluster_ready == 0
        for: 1m
        labels: { severity: critical }
        annotations: { summary: "{{ $labels.instance }} cannot reach the cluster's log, or is behind it." }

      - alert: DiskFilling
        expr: dispatchhub_journal_free_bytes < 1e9 or predict_linear(dispatchhub_journal_free_bytes[6h], 3 * 86400) < 0
        for: 30m
        labels: { severity: warning }
        annotations: { summary: "The journal's disk has under 1 GB left, or will be full within three days." }

      - alert: JournalSlow
        expr: histogram_quantile(0.99, sum by (instance, le) (rate(dispatchhub_journal_commit_duration_seconds_bucket[5m]))) > 0.25
        for: 10m
        labels: { severity: warning }
        annotations: { summary: Commits take over 250 ms. }

      - alert: NoEvents
        expr: sum by (instance) (increase(dispatchhub_journal_events_total{outcome="stored"}[30m])) == 0
        labels: { severity: warning }
        annotations: { summary: No event has come for 30 minutes. }

      - alert: EventsRejected
        expr: increase(dispatchhub_journal_events_total{outcome=~"unreadable|clock-fault"}[15m]) > 10
        labels: { severity: warning }
        annotations: { summary: "Events are coming in {{ $labels.outcome }}." }

      - alert: CoreFault
        expr: increase(dispatchhub_ledger_faults_total[15m]) > 0
        labels: { severity: critical }
        annotations: { summary: "Events tripped a fault in DispatchHub, and were set aside." }

      - alert: DeviceSilent
        expr: dispatchhub_device_online == 0
        for: 10m
        labels: { severity: warning }
        annotations: { summary: "{{ $labels.device }} is silent." }

      - alert: LinkDown
        expr: dispatchhub_link_up == 0
        for: 2m
        labels: { severity: warning }
        annotations: { summary: "The link {{ $labels.link }} is down." }
