"""The compiled inner loops. They allocate nothing, and return within milliseconds so that the clock can be read."""
