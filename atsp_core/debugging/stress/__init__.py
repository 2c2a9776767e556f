"""Running another program on many instances, and shrinking the first that it gets wrong."""
