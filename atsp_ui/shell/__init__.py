"""What runs first on every page."""
