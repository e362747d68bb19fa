"""The same screen in a web browser. Each visitor gets a process with no access to files."""
