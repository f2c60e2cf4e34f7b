# The built-in markets. A user's file has the same form, and overrides or adds to this one.
markets:
  EUR:
    currency: EUR
    zone: Europe/Berlin
    indices:
      EUR-ESTR:
        tenor: 1D
        aliases: [ESTER, ESTR]
        calendar: EUTA
        paymentLag: 1
      EUR-EURIBOR-6M:
        tenor: 6M
        aliases: [EURIBOR]
        calendar: EUTA
        fixedDayCount: 30/360 ISDA
      EUR-EURIBOR-3M:
        tenor: 3M
        aliases: [EURIBOR]
        calendar: EUTA
        fixedDayCount: 30/360 ISDA
    swaptions:
      EUR-EURIBOR:
        aliases: [EURIBOR]
        index: EUR-EURIBOR-6M
        shortIndex: EUR-EURIBOR-3M
      EUR-ESTR:
        aliases: [ESTER, ESTR]
        unnamed: false
        index: EUR-ESTR
  USD:
    currency: USD
    zone: America/New_York
    indices:
      USD-SOFR:
        tenor: 1D
        aliases: [SOFR]
        unnamed: false
        calendar: USGS
        paymentLag: 2
      USD-FEDFUNDS:
        tenor: 1D
        aliases: [FEDFUNDS]
        calendar: USNY
        paymentLag: 2
      USD-LIBOR-3M:
        tenor: 3M
        aliases: [LIBOR]
        calendar: GBLO+USNY
        fixedPeriod: 6M
        fixedDayCount: 30/360 ISDA
    swaptions:
      USD-SOFR:
        aliases: [SOFR]
        unnamed: false
        index: USD-SOFR
      USD-LIBOR:
        aliases: [LIBOR]
        index: USD-LIBOR-3M
  GBP:
    currency: GBP
    zone: Europe/London
    indices:
      GBP-SONIA:
        tenor: 1D
        aliases: [SONIA]
        calendar: GBLO
        spotDays: 0
        dayCount: Act/365F
        fixedDayCount: Act/365F
      GBP-LIBOR-6M:
        tenor: 6M
        aliases: [LIBOR]
        calendar: GBLO
        spotDays: 0
        dayCount: Act/365F
        fixedPeriod: 6M
        fixedDayCount: Act/365F
    swaptions:
      GBP-SONIA:
        aliases: [SONIA]
        unnamed: false
        index: GBP-SONIA
      GBP-LIBOR:
        aliases: [LIBOR]
        index: GBP-LIBOR-6M
