global using Assert = Microsoft.VisualStudio.TestTools.UnitTesting.Assert;
global using TestClassAttribute = Microsoft.VisualStudio.TestTools.UnitTesting.TestClassAttribute;
global using TestMethodAttribute = Microsoft.VisualStudio.TestTools.UnitTesting.TestMethodAttribute;

using Microsoft.VisualStudio.TestTools.UnitTesting;

[assembly: Parallelize(Scope = ExecutionScope.ClassLevel)]

// The tests import this namespace, and get the aliases above in place of its types.
namespace nanoFramework.TestFramework;
