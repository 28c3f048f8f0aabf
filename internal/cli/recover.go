package cli

import "errors"

type recoverCmd struct{}

func (*recoverCmd) Run(*Env) error { return errors.ErrUnsupported }
