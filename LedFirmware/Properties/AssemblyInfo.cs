using System.Reflection;
using System.Runtime.CompilerServices;

[assembly: AssemblyTitle("LedFirmware")]
[assembly: AssemblyVersion(LedFirmware.Firmware.Version + ".0")]
[assembly: InternalsVisibleTo("NFUnitTest")]
[assembly: InternalsVisibleTo("LedFirmware.Benchmark")]
