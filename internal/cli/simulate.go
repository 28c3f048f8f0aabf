package cli

import "errors"

type simulateCmd struct{}

func (*simulateCmd) Run(*Env) error { return errors.ErrUnsupported }
