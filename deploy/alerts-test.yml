# Shows that each rule is silent at first and then fires: promtool test rules deploy/alerts-test.yml
rule_files: [alerts.yml]
evaluation_interval: 1m
tests:
  - name: an instance that stops answering
    interval: 1m
    input_series:
      - {series: 'up{job="smilefeed"}', values: 1 1 0x30}
    alert_rule_test:
      - {alertname: SmilefeedDown, eval_time: 2m}
      - alertname: SmilefeedDown
        eval_time: 4m
        exp_alerts:
          - exp_labels: {severity: critical, job: smilefeed}
            exp_annotations: {summary: "Smilefeed does not answer scrapes."}

  - name: a dead thread
    interval: 1m
    input_series:
      - {series: 'smilefeed_healthy{instance="a"}', values: 1 1 0x30}
    alert_rule_test:
      - {alertname: SmilefeedUnhealthy, eval_time: 1m}
      - alertname: SmilefeedUnhealthy
        eval_time: 2m
        exp_alerts:
          - exp_labels: {severity: critical, instance: a}
            exp_annotations: {summary: "A thread of a has died. Restart it."}

  - name: a start that does not end
    interval: 1m
    input_series:
      - {series: 'smilefeed_ready{instance="a"}', values: 0x30}
    alert_rule_test:
      - {alertname: SmilefeedNotReady, eval_time: 1m}
      - alertname: SmilefeedNotReady
        eval_time: 3m
        exp_alerts:
          - exp_labels: {severity: critical, instance: a}
            exp_annotations: {summary: "a is not serving all its markets."}

  - name: a lasting problem
    interval: 1m
    input_series:
      - {series: 'smilefeed_problems{instance="a"}', values: 1 0 1x30}
    alert_rule_test:
      - {alertname: SmilefeedProblem, eval_time: 2m}
      - alertname: SmilefeedProblem
        eval_time: 4m
        exp_alerts:
          - exp_labels: {severity: critical, instance: a}
            exp_annotations: {summary: "a reports a problem. Its /health page names it."}

  - name: a new error, but not an old one
    interval: 1m
    input_series:
      - {series: 'smilefeed_errors_total{instance="a"}', values: 3x5 4x30}
    alert_rule_test:
      - {alertname: SmilefeedErrors, eval_time: 5m}
      - alertname: SmilefeedErrors
        eval_time: 7m
        exp_alerts:
          - exp_labels: {severity: warning, instance: a}
            exp_annotations: {summary: "a has logged errors."}

  - name: a fed market that goes quiet, but not one that nobody feeds
    interval: 1m
    input_series:
      - {series: 'smilefeed_last_tick_age_seconds{market="EUR"}', values: 0+60x30}
      - {series: 'smilefeed_last_tick_age_seconds{market="GBP"}', values: 0+60x30}
      - {series: 'smilefeed_slices{market="EUR", status="ok"}', values: 400x30}
      - {series: 'smilefeed_slices{market="GBP", status="ok"}', values: 0x30}
    alert_rule_test:
      - {alertname: SmilefeedFeedQuiet, eval_time: 4m}
      - alertname: SmilefeedFeedQuiet
        eval_time: 6m
        exp_alerts:
          - exp_labels: {severity: warning, market: EUR}
            exp_annotations: {summary: "EUR has had no usable quote for five minutes."}

  - name: growing lag
    interval: 1m
    input_series:
      - {series: 'smilefeed_consumer_lag_records{market="EUR"}', values: 0+6000x30}
    alert_rule_test:
      - {alertname: SmilefeedConsumerLag, eval_time: 2m}
      - alertname: SmilefeedConsumerLag
        eval_time: 4m
        exp_alerts:
          - exp_labels: {severity: critical, market: EUR}
            exp_annotations: {summary: "EUR is behind its quotes topic."}

  - name: a ring that stays full
    interval: 1m
    input_series:
      - {series: 'smilefeed_ring_use_ratio{ring="in"}', values: 1 0 0.9x30}
    alert_rule_test:
      - {alertname: SmilefeedRingFull, eval_time: 2m}
      - alertname: SmilefeedRingFull
        eval_time: 4m
        exp_alerts:
          - exp_labels: {severity: warning, ring: in}
            exp_annotations: {summary: "The in ring is nearly full."}

  - name: slow cycles
    interval: 1m
    input_series:
      - {series: 'smilefeed_stage_seconds_bucket{stage="end-to-end", lane="rates", le="0.1"}', values: 0+90x30}
      - {series: 'smilefeed_stage_seconds_bucket{stage="end-to-end", lane="rates", le="1.0"}', values: 0+100x30}
      - {series: 'smilefeed_stage_seconds_bucket{stage="end-to-end", lane="rates", le="+Inf"}', values: 0+100x30}
    alert_rule_test:
      - {alertname: SmilefeedSlowPublishing, eval_time: 3m}
      - alertname: SmilefeedSlowPublishing
        eval_time: 10m
        exp_alerts:
          - exp_labels: {severity: warning, stage: end-to-end, lane: rates}
            exp_annotations: {summary: "One rates cycle in a hundred takes over 100 ms from tick to publication."}

  - name: a rejected quote
    interval: 1m
    input_series:
      - {series: 'smilefeed_ticks_rejected_total{market="EUR"}', values: 0x5 1x30}
    alert_rule_test:
      - {alertname: SmilefeedRejects, eval_time: 5m}
      - alertname: SmilefeedRejects
        eval_time: 7m
        exp_alerts:
          - exp_labels: {severity: warning, market: EUR}
            exp_annotations: {summary: "Quotes of EUR were rejected, and their old values stand."}

  - name: a stale slice
    interval: 1m
    input_series:
      - {series: 'smilefeed_slices{market="EUR", status="stale"}', values: 0 0 1x30}
    alert_rule_test:
      - {alertname: SmilefeedSlicesUnusable, eval_time: 2m}
      - alertname: SmilefeedSlicesUnusable
        eval_time: 4m
        exp_alerts:
          - exp_labels: {severity: critical, market: EUR, status: stale}
            exp_annotations: {summary: "EUR has stale slices."}

  - name: a slice that stays partial
    interval: 1m
    input_series:
      - {series: 'smilefeed_slices{market="EUR", status="partial"}', values: 1x30}
    alert_rule_test:
      - {alertname: SmilefeedSlicesPartial, eval_time: 10m}
      - alertname: SmilefeedSlicesPartial
        eval_time: 16m
        exp_alerts:
          - exp_labels: {severity: warning, market: EUR, status: partial}
            exp_annotations: {summary: "EUR has slices that leave out or miss a quote."}

  - name: a fit that stays poor
    interval: 1m
    input_series:
      - {series: 'smilefeed_fit_error_ratio{surface="caplet-sabr/USD-SOFR"}', values: 0.3x30}
    alert_rule_test:
      - {alertname: SmilefeedPoorFit, eval_time: 10m}
      - alertname: SmilefeedPoorFit
        eval_time: 16m
        exp_alerts:
          - exp_labels: {severity: warning, surface: caplet-sabr/USD-SOFR}
            exp_annotations: {summary: "A smile of caplet-sabr/USD-SOFR misses its quotes by over a quarter of its ATM vol."}
