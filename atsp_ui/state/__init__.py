"""A visitor's session, address and draft, and the caches that all visitors share."""
