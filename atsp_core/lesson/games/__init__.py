"""The rules of the lesson's games. Their words are in the chapters' Markdown."""
