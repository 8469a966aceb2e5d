"""The fields and groups of the caller, and the numbers that the library has for their elements."""
