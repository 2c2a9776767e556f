"""Pictures of another program's records, and of how a wrong one differs from what it should be."""
