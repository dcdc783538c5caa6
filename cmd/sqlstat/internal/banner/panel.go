package banner

// A Panel is as much of the banner as fits across a page.
type Panel struct {
	Headings []Heading // or parts of them
	Columns  []int     // of those headings
}

// Panels divides the banner into panels of at most width columns. A variable
// stays in one panel if it can, since its letters refer to each other.
func (b *Book) Panels(width int) []Panel {
	panels := []Panel{{}}
	for _, h := range b.Banner {
		parts := (h.Count + width - 1) / width
		for k := range parts {
			part := h
			part.First = h.First + (k*h.Count+parts-1)/parts
			part.Count = h.First + ((k+1)*h.Count+parts-1)/parts - part.First
			if len(panels[len(panels)-1].Columns)+part.Count > width {
				panels = append(panels, Panel{})
			}
			p := &panels[len(panels)-1]
			p.Headings = append(p.Headings, part)
			for j := range part.Count {
				p.Columns = append(p.Columns, part.First+j)
			}
		}
	}
	return panels
}
