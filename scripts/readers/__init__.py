"""Tests the reader of census against what other systems print. The entry is scripts/compare-readers."""
