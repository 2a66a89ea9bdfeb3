description: Logs tides and sea sensors from a pier, a buoy or an estuary.
languages: [en, fr]
markdown:
  enable: [colorchips]
