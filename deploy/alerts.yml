# Example Prometheus alert rules. docs/monitoring.md explains them, and docs/operations.md says what to do on each.
# They expect the scrape job to be named smilefeed. The thresholds are starting points: set them from your own feed.
groups:
  - name: smilefeed-service
    rules:
      - alert: SmilefeedDown
        expr: up{job="smilefeed"} == 0 or absent(up{job="smilefeed"})
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: Smilefeed does not answer scrapes.

      - alert: SmilefeedUnhealthy
        expr: smilefeed_healthy == 0
        labels: {severity: critical}
        annotations:
          summary: A thread of {{ $labels.instance }} has died. Restart it.

      - alert: SmilefeedNotReady
        expr: smilefeed_ready == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} is not serving all its markets."

      - alert: SmilefeedProblem
        expr: smilefeed_problems > 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} reports a problem. Its /health page names it."

      - alert: SmilefeedErrors
        expr: increase(smilefeed_errors_total[5m]) > 0
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} has logged errors."

  - name: smilefeed-flow
    rules:
      # A market with no slices is one that nobody feeds. Mute this alert outside trading hours.
      - alert: SmilefeedFeedQuiet
        expr: smilefeed_last_tick_age_seconds > 300 and sum without (status) (smilefeed_slices) > 0
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.market }} has had no usable quote for five minutes."

      - alert: SmilefeedConsumerLag
        expr: smilefeed_consumer_lag_records > 10000
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.market }} is behind its quotes topic."

      - alert: SmilefeedRingFull
        expr: smilefeed_ring_use_ratio > 0.8
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: The {{ $labels.ring }} ring is nearly full.

      - alert: SmilefeedSlowPublishing
        expr: histogram_quantile(0.99, rate(smilefeed_stage_seconds_bucket{stage="end-to-end", lane="rates"}[5m])) > 0.1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: One rates cycle in a hundred takes over 100 ms from tick to publication.

  - name: smilefeed-surfaces
    rules:
      - alert: SmilefeedRejects
        expr: increase(smilefeed_ticks_rejected_total[5m]) > 0
        labels: {severity: warning}
        annotations:
          summary: Quotes of {{ $labels.market }} were rejected, and their old values stand.

      - alert: SmilefeedSlicesUnusable
        expr: smilefeed_slices{status=~"stale|failed"} > 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.market }} has {{ $labels.status }} slices."

      - alert: SmilefeedSlicesPartial
        expr: smilefeed_slices{status="partial"} > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.market }} has slices that leave out or miss a quote."

      - alert: SmilefeedPoorFit
        expr: smilefeed_fit_error_ratio > 0.25
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: A smile of {{ $labels.surface }} misses its quotes by over a quarter of its ATM vol.
