"""Readers of rows and columns: edge lists and matrices, in text or in a workbook."""
