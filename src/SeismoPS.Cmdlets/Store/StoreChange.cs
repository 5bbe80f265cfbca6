using System.Management.Automation;
using SeismoPS.Cmdlets.Infrastructure;
using SeismoPS.IO.Store;

namespace SeismoPS.Cmdlets.Store;

/// <summary>What the cmdlets that change a store share: one transaction, and under -WhatIf a rehearsal of it.</summary>
internal static class StoreChange
{
    /// <param name="timeoutSeconds">How long to wait for other jobs.</param>
    public static void Run(
        SeismicCmdlet cmdlet, string path, StoreAccess access, string action, WorkOptions work, int? timeoutSeconds, Func<StoreWriter, StoreUpdate> change)
    {
        bool commit = cmdlet.ShouldProcess($"{action} in '{path}'.", $"{action} in '{path}'?", "Change the store", out ShouldProcessReason reason);
        if (!commit && reason != ShouldProcessReason.WhatIf)
        {
            return;
        }

        StoreUpdate outcome;
        TimeSpan? patience = timeoutSeconds is { } seconds ? TimeSpan.FromSeconds(seconds) : null;
        using (StoreFile file = StoreFile.Open(path, !commit && access == StoreAccess.Create ? StoreAccess.Rehearse : access, work, patience))
        {
            StoreWriter writer = new(file, work, cmdlet.WriteDataError);
            outcome = change(writer);

            // Before the commit, so that -WarningAction Stop leaves the store as it was.
            foreach (string warning in outcome.Warnings)
            {
                cmdlet.WriteWarning(warning);
            }

            if (commit && writer.HasWritten)
            {
                file.Commit();
            }
        }

        cmdlet.WriteObject(outcome);
    }
}
