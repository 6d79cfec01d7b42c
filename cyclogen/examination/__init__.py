"""All that can be said against a design from its geometry alone."""
