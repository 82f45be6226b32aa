"""People. All are modelled 1.67 m tall, standing on the origin and facing -y; their left is +x."""
