"""Shops: their goods, stands, fronts and interiors."""
