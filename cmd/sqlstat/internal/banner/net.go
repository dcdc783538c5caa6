package banner

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/suggest"
)

// addNets adds each net to the questions that have all of its answers. A net
// that fits none is most likely misspelt.
func (b *Book) addNets(questions []*question) error {
	for _, net := range b.Nets {
		fits := len(questions) == 0 // which is another error
		for _, q := range questions {
			v := q.net(net.Answers)
			if v == nil {
				continue
			}
			q.addYesOrNo(Row{Label: net.Name, Net: true}, v)
			fits = true
		}
		if !fits {
			return fmt.Errorf("--net %s: %s", net.Name, whyNoFit(net, questions))
		}
	}
	return nil
}

func whyNoFit(net Net, questions []*question) string {
	for _, answer := range net.Answers {
		if slices.ContainsFunc(questions, func(q *question) bool { return q.net([]string{answer}) != nil }) {
			continue
		}
		var labels []string
		for _, q := range questions {
			for _, r := range q.Rows {
				labels = append(labels, r.Label)
			}
		}
		slices.Sort(labels)
		return fmt.Sprintf("no question has the answer %q; %s", answer, suggest.Among(slices.Compact(labels), answer))
	}
	return "no question has all of " + strings.Join(net.Answers, ", ") + "; give a --net for each scale"
}
