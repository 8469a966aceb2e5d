"""A module for each system: its arithmetic, its printed forms and its programs."""
