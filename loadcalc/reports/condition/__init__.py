"""Reports of loading conditions."""
