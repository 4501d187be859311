// The yardstick of the whole-process times: what starting .NET costs.
return 0;
