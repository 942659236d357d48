"""The pour screen: a page for phones that works without a network, and the queue that it sends."""
