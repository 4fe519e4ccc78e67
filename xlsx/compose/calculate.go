package compose

// Calculate works out every formula's value. Write does so by itself.
func (b *Book) Calculate() error { return nil }
