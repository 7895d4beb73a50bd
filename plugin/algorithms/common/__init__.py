"""What the algorithms share. It holds no algorithm."""
