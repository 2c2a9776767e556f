"""The algorithm on many graphs: a table of tours and bounds, its plots, and a search for the worst graph."""
