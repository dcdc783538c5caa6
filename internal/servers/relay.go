package servers

import (
	"io"
	"net"
	"strings"
	"sync/atomic"
)

// A Relay stands between a client and a server, and counts what the server sends.
type Relay struct {
	URL      string // the server's, through the relay
	Received atomic.Int64

	listener net.Listener
	limit    int64
}

// Relay starts one. Unless limit is 0, it drops its connections once that many bytes have passed.
func (s *Server) Relay(limit int64) (*Relay, error) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return nil, err
	}
	r := &Relay{URL: strings.Replace(s.URL, s.Address, listener.Addr().String(), 1), listener: listener, limit: limit}
	go func() {
		for client, err := listener.Accept(); err == nil; client, err = listener.Accept() {
			go r.serve(client, s.Address)
		}
	}()
	return r, nil
}

// Close stops taking connections.
func (r *Relay) Close() error { return r.listener.Close() }

func (r *Relay) serve(client net.Conn, address string) {
	defer client.Close()
	server, err := net.Dial("tcp", address)
	if err != nil {
		return
	}
	defer server.Close()
	go func() {
		_, _ = io.Copy(server, client) // either side's end is the end
		server.Close()
	}()
	buffer := make([]byte, 1<<15)
	for n, err := server.Read(buffer); err == nil; n, err = server.Read(buffer) {
		if over := r.Received.Add(int64(n)) - r.limit; r.limit > 0 && over > 0 {
			_, _ = client.Write(buffer[:max(0, int64(n)-over)])
			return
		}
		if _, err := client.Write(buffer[:n]); err != nil {
			return
		}
	}
}
