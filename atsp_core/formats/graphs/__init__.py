"""Readers of the formats that describe a graph as a graph."""
