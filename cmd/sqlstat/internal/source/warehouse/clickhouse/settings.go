package clickhouse

import (
	"context"
	"fmt"
	"strings"
)

// A setting is sent with every query, if the server knows it.
type setting struct {
	name, value string
	isNeeded    bool // any other value could leave rows out in silence
}

var settings = []setting{
	{"skip_unavailable_shards", "0", true},
	{"read_overflow_mode", "throw", true},
	{"read_overflow_mode_leaf", "throw", true},
	{"group_by_overflow_mode", "throw", true},
	{"sort_overflow_mode", "throw", true},
	{"result_overflow_mode", "throw", true},
	{"timeout_overflow_mode", "throw", true},
	{"timeout_overflow_mode_leaf", "throw", true},
	{"set_overflow_mode", "throw", true},
	{"join_overflow_mode", "throw", true},
	{"distinct_overflow_mode", "throw", true},
	{"transfer_overflow_mode", "throw", true},
	{"limit", "0", true},
	{"offset", "0", true},
	{"distributed_group_by_no_merge", "0", true},
	{"extremes", "0", false},
	{"cancel_http_readonly_queries_on_client_close", "1", false},
	{"max_block_size", "8192", false}, // a block is spread all at once
	{"max_query_size", "16777216", false},
	{"readonly", "2", false}, // which allows the other settings, but no write
}

// configure sends only the settings that differ from the user's own. A user whose
// profile has readonly=1 may send none.
func (s *server) configure(ctx context.Context) error {
	var names []string
	for _, each := range settings {
		names = append(names, literal(each.name))
	}
	current := map[string]string{}
	sql := "SELECT name, value FROM system.settings WHERE name IN (" + strings.Join(names, ", ") + ")"
	if err := s.list(ctx, sql, 2, func(f []string) { current[f[0]] = f[1] }); err != nil {
		return err
	}
	if current["readonly"] == "" {
		return fmt.Errorf("%s does not answer as ClickHouse's HTTP interface does; check the host and the port", s.address.Host)
	}
	s.hasSmallBlocks = current["readonly"] != "1"
	for _, each := range settings {
		switch value, known := current[each.name]; {
		case !known || value == each.value:
		case current["readonly"] != "1":
			s.parameters.Set(each.name, each.value)
		case each.isNeeded:
			return fmt.Errorf("this ClickHouse user has %s=%s, which can leave rows out in silence, and readonly=1 keeps it so; ask for a profile with %[1]s=%[3]s, or with readonly=2",
				each.name, value, each.value)
		}
	}
	return nil
}
