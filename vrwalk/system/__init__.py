"""What differs between Linux, Windows and macOS: files, timers, sleep and the terminal."""
