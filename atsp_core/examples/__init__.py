"""Graphs to explore: the samples and the seeded generators."""
