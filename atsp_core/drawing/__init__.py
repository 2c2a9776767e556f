"""From a scene to a figure: places, curves, regions, labels and looks."""
