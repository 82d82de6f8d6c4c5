using Sccp.LinearAlgebra;

namespace Sccp.Tests.LinearAlgebra;

public class WorkerPoolTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(5)]
    public void Every_index_runs_once_and_no_worker_runs_two_at_a_time(int threads)
    {
        using var pool = new WorkerPool(threads);
        int[] inside = new int[threads];
        for (int loop = 0; loop < 3000; loop++)
        {
            int[] runs = new int[loop % 37];
            if (loop % 3 == 0)
                pool.InOrder(runs.Length, Run);
            else
                pool.For(runs.Length, Run);
            Assert.All(runs, count => Assert.Equal(1, count));

            void Run(int index, int worker)
            {
                Assert.Equal(1, Interlocked.Increment(ref inside[worker]));
                Interlocked.Increment(ref runs[index]);
                Interlocked.Decrement(ref inside[worker]);
            }
        }
    }

    [Fact]
    public void A_failure_reaches_the_caller_and_leaves_the_pool_usable()
    {
        using var pool = new WorkerPool(3);
        Assert.Throws<FormatException>(() => pool.For(50, (index, _) => _ = index == 41 ? throw new FormatException() : 0));
        Assert.Equal(50, Count(pool, 50));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(4)]
    public void Jobs_alongside_each_other_may_both_have_loops_and_jobs_of_their_own(int threads)
    {
        using var pool = new WorkerPool(threads);
        for (int round = 0; round < 500; round++)
        {
            int side = 0, nested = 0;
            int main = pool.Alongside(
                () => pool.Alongside(() => Count(pool, 30), () => nested = Count(pool, 10)), () => side = Count(pool, 20));
            Assert.Equal((30, 20, 10), (main, side, nested));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_job_is_finished_even_if_the_one_alongside_it_fails(int threads)
    {
        using var pool = new WorkerPool(threads);
        int finished = 0;
        using var failed = new ManualResetEventSlim();
        Assert.Throws<FormatException>(() => pool.Alongside(Fail, Finish));
        Assert.Equal(1, finished);
        Assert.Throws<FormatException>(() => pool.Alongside(Finish, Fail));
        Assert.Equal(2, finished);

        void Fail()
        {
            failed.Set();
            throw new FormatException();
        }

        void Finish()
        {
            failed.Wait();
            finished++;
        }
    }

    private static int Count(WorkerPool pool, int length)
    {
        int count = 0;
        pool.For(length, (_, _) => Interlocked.Increment(ref count));
        return count;
    }
}
