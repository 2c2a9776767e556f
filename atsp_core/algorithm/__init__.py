"""The stages, one to a file, each a plain function from earlier records to a frozen record."""
