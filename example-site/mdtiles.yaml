description: Logs tides and sea sensors from a pier, a buoy or an estuary.
markdown:
  enable: [colorchips]
