package cli

import "errors"

type compareCmd struct{}

func (*compareCmd) Run(*Env) error { return errors.ErrUnsupported }
