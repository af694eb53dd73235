"""Run pandoc for the commands, with good defaults for Chinese documents."""
