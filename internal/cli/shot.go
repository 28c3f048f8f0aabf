package cli

import "errors"

type shotCmd struct{}

func (*shotCmd) Run(*Env) error { return errors.ErrUnsupported }
