package writeback

import (
	"os"
	"strings"
)

// spillAt is how much of a spool stays in memory.
const spillAt = 1 << 20

// spool keeps records of text, in a temporary file once there are many.
type spool struct {
	file    *os.File
	spilled int64
	pending []byte
}

// ticket finds a record again.
type ticket struct {
	offset int64
	length int32
}

const separator = "\x00"

func (s *spool) add(fields []string) (ticket, error) {
	start := len(s.pending)
	for _, field := range fields {
		s.pending = append(append(s.pending, strings.ReplaceAll(field, separator, " ")...), separator...)
	}
	t := ticket{s.spilled + int64(start), int32(len(s.pending) - start)}
	if len(s.pending) < spillAt {
		return t, nil
	}
	return t, s.spill()
}

func (s *spool) spill() (err error) {
	if s.file == nil {
		if s.file, err = os.CreateTemp("", "gumsheet-ledger-*"); err != nil {
			return err
		}
		// Where an open file can be removed, not even a kill leaves it behind.
		_ = os.Remove(s.file.Name())
	}
	if _, err := s.file.WriteAt(s.pending, s.spilled); err != nil {
		return err
	}
	s.spilled, s.pending = s.spilled+int64(len(s.pending)), s.pending[:0]
	return nil
}

func (s *spool) get(t ticket) ([]string, error) {
	record := make([]byte, t.length)
	if t.offset >= s.spilled {
		copy(record, s.pending[t.offset-s.spilled:])
	} else if _, err := s.file.ReadAt(record, t.offset); err != nil {
		return nil, err
	}
	return strings.Split(string(record), separator), nil
}

func (s *spool) close() error {
	if s.file == nil {
		return nil
	}
	err := s.file.Close()
	_ = os.Remove(s.file.Name())
	return err
}
