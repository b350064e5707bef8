"""What a node's leaving or returning changes."""
