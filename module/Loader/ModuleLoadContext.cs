using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace SeismoPS.Loader;

/// <summary>Keeps the module's dependencies apart from those of every other module.</summary>
public sealed class ModuleLoadContext : AssemblyLoadContext
{
    private readonly string root;

    private ModuleLoadContext(string root)
        : base(NameFor(root)) => this.root = root;

    /// <summary>The folder under runtimes/ for this machine.</summary>
    private static string Platform
    {
        get
        {
            string system = OperatingSystem.IsWindows() ? "win" : OperatingSystem.IsMacOS() ? "osx" : "linux";
            return system + (RuntimeInformation.ProcessArchitecture == Architecture.Arm64 ? "-arm64" : "-x64");
        }
    }

    /// <summary>Our own assemblies of the module in <paramref name="root"/>, loaded once for all runspaces.</summary>
    public static Assembly[] LoadModule(string root)
    {
        lock (typeof(ModuleLoadContext).Assembly)
        {
            AssemblyLoadContext context = All.FirstOrDefault(c => c.Name == NameFor(root)) ?? new ModuleLoadContext(root);
            Assembly Named(string name) => context.LoadFromAssemblyName(new AssemblyName(name));
            return [Named("SeismoPS.Core"), Named("SeismoPS.IO"), Named("SeismoPS.Cmdlets")];
        }
    }

    protected override Assembly? Load(AssemblyName assemblyName)
    {
        string file = assemblyName.Name + ".dll";
        string precompiled = Path.Combine(root, "runtimes", Platform, "lib", file);
        string path = File.Exists(precompiled) ? precompiled : Path.Combine(root, "lib", file);
        return File.Exists(path) ? LoadFromAssemblyPath(path) : null;
    }

    protected override nint LoadUnmanagedDll(string unmanagedDllName)
    {
        string file = OperatingSystem.IsWindows() ? $"{unmanagedDllName}.dll"
            : OperatingSystem.IsMacOS() ? $"lib{unmanagedDllName}.dylib" : $"lib{unmanagedDllName}.so";
        string path = Path.Combine(root, "runtimes", Platform, "native", file);
        return File.Exists(path) ? LoadUnmanagedDllFromPath(path) : 0;
    }

    private static string NameFor(string root) => "SeismoPS " + root;
}
